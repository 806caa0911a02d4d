const require=process.getBuiltinModule;
import{checkDestinations,publish,publishRelease}from"./chunk-CGEMQCIO.js";import"./chunk-LHDWTI7R.js";import"./chunk-AN3RSG4K.js";import"./chunk-4L2BDJ6X.js";import"./chunk-QXLHU7NV.js";import"./chunk-WUH2JUVW.js";import"./chunk-RZZW7PBZ.js";import"./chunk-3KGNDC44.js";import"./chunk-5NWMSUOU.js";import"./chunk-VHCBXSI7.js";import"./chunk-SAYFF5EA.js";
import"./chunk-DKGWH4AY.js";import"./chunk-LWYSUJCB.js";import"./chunk-UQT6AZCE.js";export{checkDestinations,publish,publishRelease};

const require=process.getBuiltinModule;
import{destinationFolders,downloadUrlOf,parseDestinations}from"./chunk-4L2BDJ6X.js";import"./chunk-QXLHU7NV.js";import"./chunk-WUH2JUVW.js";import"./chunk-SAYFF5EA.js";import"./chunk-DKGWH4AY.js";import"./chunk-LWYSUJCB.js";import"./chunk-UQT6AZCE.js";export{destinationFolders,downloadUrlOf,parseDestinations};

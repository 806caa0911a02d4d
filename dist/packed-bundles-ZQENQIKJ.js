const require=process.getBuiltinModule;
import{fitsRelease,readPackedBundles,withPackedBundles}from"./chunk-5GHOF6LU.js";import"./chunk-KNDFXGNP.js";import"./chunk-452D2HLV.js";import"./chunk-3KGNDC44.js";import"./chunk-VHCBXSI7.js";import"./chunk-CZJZWVAS.js";import"./chunk-UQT6AZCE.js";export{fitsRelease,readPackedBundles,withPackedBundles};

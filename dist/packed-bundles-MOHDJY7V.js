const require=process.getBuiltinModule;
import{fitsRelease,readPackedBundles,withPackedBundles}from"./chunk-K4NF5V6P.js";import"./chunk-PHHNNPTB.js";import"./chunk-5NMDLF6F.js";import"./chunk-3KGNDC44.js";import"./chunk-VHCBXSI7.js";import"./chunk-UFR7XRSE.js";import"./chunk-UQT6AZCE.js";export{fitsRelease,readPackedBundles,withPackedBundles};

const require=process.getBuiltinModule;
import{fitsRelease,readPackedBundles,withPackedBundles}from"./chunk-F442EXWO.js";import"./chunk-QLQ2TBM5.js";import"./chunk-N7KBLN5W.js";import"./chunk-3KGNDC44.js";import"./chunk-VHCBXSI7.js";import"./chunk-LWYSUJCB.js";import"./chunk-UQT6AZCE.js";export{fitsRelease,readPackedBundles,withPackedBundles};

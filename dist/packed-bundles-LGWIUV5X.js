const require=process.getBuiltinModule;
import{fitsRelease,readPackedBundles,withPackedBundles}from"./chunk-EMGZWAPF.js";import"./chunk-PMCSNTMU.js";import"./chunk-3KGNDC44.js";import"./chunk-VHCBXSI7.js";import"./chunk-HICHSEE3.js";import"./chunk-UQT6AZCE.js";export{fitsRelease,readPackedBundles,withPackedBundles};

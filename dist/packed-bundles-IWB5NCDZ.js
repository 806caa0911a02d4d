const require=process.getBuiltinModule;
import{fitsRelease,readPackedBundles,withPackedBundles}from"./chunk-UJWE4S3F.js";import"./chunk-6TARCHTU.js";import"./chunk-C7WOHTL2.js";import"./chunk-3KGNDC44.js";import"./chunk-VHCBXSI7.js";import"./chunk-DDGBOY45.js";import"./chunk-UQT6AZCE.js";export{fitsRelease,readPackedBundles,withPackedBundles};

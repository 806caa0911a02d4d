const require=process.getBuiltinModule;
import{destinationFolders,downloadUrlOf,parseDestinations}from"./chunk-3TKHGXJI.js";import"./chunk-ZTGIG2UQ.js";import"./chunk-GWTVJG3N.js";import"./chunk-33YQT6ZX.js";import"./chunk-QPLBGFHB.js";import"./chunk-CW3FPOKT.js";import"./chunk-UQT6AZCE.js";export{destinationFolders,downloadUrlOf,parseDestinations};

const require=process.getBuiltinModule;
import{destinationFolders,downloadUrlOf,parseDestinations}from"./chunk-S2P3XGEH.js";import"./chunk-YJOBQQV3.js";import"./chunk-KRWW4VPW.js";import"./chunk-UHXKV4WW.js";import"./chunk-OIXR6HP6.js";import"./chunk-HICHSEE3.js";import"./chunk-UQT6AZCE.js";export{destinationFolders,downloadUrlOf,parseDestinations};

const require=process.getBuiltinModule;
import{checkDestinations,publish,publishRelease}from"./chunk-Z2Q4GFED.js";import"./chunk-S2UWN3WQ.js";import"./chunk-PWM6BX3D.js";import"./chunk-5NWMSUOU.js";import"./chunk-S2P3XGEH.js";import"./chunk-YJOBQQV3.js";import"./chunk-KRWW4VPW.js";import"./chunk-ZEYLQZX6.js";import"./chunk-3KGNDC44.js";import"./chunk-VHCBXSI7.js";import"./chunk-UHXKV4WW.js";
import"./chunk-OIXR6HP6.js";import"./chunk-HICHSEE3.js";import"./chunk-UQT6AZCE.js";export{checkDestinations,publish,publishRelease};

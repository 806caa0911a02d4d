const require=process.getBuiltinModule;
import{keepingIn}from"./chunk-HZWVFURI.js";import"./chunk-BW526KN7.js";import"./chunk-CW3FPOKT.js";import"./chunk-UQT6AZCE.js";export{keepingIn};

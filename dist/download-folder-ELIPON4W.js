const require=process.getBuiltinModule;
import{keepingIn}from"./chunk-SNYCP5CO.js";import"./chunk-NRWKJLM6.js";import"./chunk-HICHSEE3.js";import"./chunk-UQT6AZCE.js";export{keepingIn};

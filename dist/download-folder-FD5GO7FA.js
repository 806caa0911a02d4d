const require=process.getBuiltinModule;
import{keepingIn}from"./chunk-NUNZMHVV.js";import"./chunk-KIIVE7TW.js";import"./chunk-UFR7XRSE.js";import"./chunk-UQT6AZCE.js";export{keepingIn};

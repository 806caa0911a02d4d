const require=process.getBuiltinModule;
import{keepingIn}from"./chunk-GHEIZHWT.js";import"./chunk-NTGJBSF6.js";import"./chunk-IVIGPR72.js";import"./chunk-UQT6AZCE.js";export{keepingIn};

const require=process.getBuiltinModule;
import{keepingIn}from"./chunk-XJK77MBE.js";import"./chunk-DF4CCUVN.js";import"./chunk-XRCFOJNR.js";import"./chunk-UQT6AZCE.js";export{keepingIn};

const require=process.getBuiltinModule;
import{keepingIn}from"./chunk-PNBMHF4E.js";import"./chunk-LX5KGZXR.js";import"./chunk-LWYSUJCB.js";import"./chunk-UQT6AZCE.js";export{keepingIn};

const require=process.getBuiltinModule;
import{keepingIn}from"./chunk-RPZCGDWY.js";import"./chunk-IDP7ZMC7.js";import"./chunk-DDGBOY45.js";import"./chunk-UQT6AZCE.js";export{keepingIn};

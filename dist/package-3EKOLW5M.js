const require=process.getBuiltinModule;
import{package_default}from"./chunk-L6VA5RSU.js";import"./chunk-UQT6AZCE.js";export{package_default as default};

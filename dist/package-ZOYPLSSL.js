const require=process.getBuiltinModule;
import{package_default}from"./chunk-EPF6O6RV.js";import"./chunk-UQT6AZCE.js";export{package_default as default};

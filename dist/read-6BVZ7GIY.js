const require=process.getBuiltinModule;
import{catalogSchema,parseCatalog}from"./chunk-MQIZJ3UK.js";import"./chunk-3KGNDC44.js";import"./chunk-VHCBXSI7.js";import"./chunk-HICHSEE3.js";import"./chunk-UQT6AZCE.js";export{catalogSchema,parseCatalog};

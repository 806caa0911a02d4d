const require=process.getBuiltinModule;
import{catalogSchema,parseCatalog}from"./chunk-EIXYUAKT.js";import"./chunk-3KGNDC44.js";import"./chunk-VHCBXSI7.js";import"./chunk-CZJZWVAS.js";import"./chunk-UQT6AZCE.js";export{catalogSchema,parseCatalog};

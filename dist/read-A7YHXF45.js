const require=process.getBuiltinModule;
import{catalogSchema,parseCatalog}from"./chunk-WP67DP5R.js";import"./chunk-3KGNDC44.js";import"./chunk-VHCBXSI7.js";import"./chunk-CW3FPOKT.js";import"./chunk-UQT6AZCE.js";export{catalogSchema,parseCatalog};

const require=process.getBuiltinModule;
import{require_picomatch}from"./chunk-XKSA5LNC.js";import"./chunk-UQT6AZCE.js";export default require_picomatch();

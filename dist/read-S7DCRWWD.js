const require=process.getBuiltinModule;
import{checkLimits,readArchive}from"./chunk-S6RELOAJ.js";import"./chunk-OXGEMVLO.js";import"./chunk-AXHGVFIN.js";import"./chunk-HFETN7KG.js";import"./chunk-HICHSEE3.js";import"./chunk-UQT6AZCE.js";export{checkLimits,readArchive};

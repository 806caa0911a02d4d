const require=process.getBuiltinModule;
import{downloadTable,downloadsByPlatform,installLines,installSection}from"./chunk-X7RZCVFR.js";import"./chunk-2GJOU6TO.js";import"./chunk-SBZCZJKK.js";import"./chunk-UFR7XRSE.js";import"./chunk-UQT6AZCE.js";export{downloadTable,downloadsByPlatform,installLines,installSection};

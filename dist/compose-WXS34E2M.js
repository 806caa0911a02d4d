const require=process.getBuiltinModule;
import{checkNotes,composeNotes,givenPreviousTag,urlPath}from"./chunk-F5SALNTV.js";import"./chunk-44IULICX.js";import"./chunk-X7RZCVFR.js";import"./chunk-2GJOU6TO.js";import"./chunk-SOYXYOH2.js";import"./chunk-SBZCZJKK.js";import"./chunk-UFR7XRSE.js";import"./chunk-UQT6AZCE.js";export{checkNotes,composeNotes,givenPreviousTag,urlPath};

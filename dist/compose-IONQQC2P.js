const require=process.getBuiltinModule;
import{checkNotes,composeNotes,givenPreviousTag,urlPath}from"./chunk-SKMCNTXL.js";import"./chunk-X5DCIODP.js";import"./chunk-QV7EBBIF.js";import"./chunk-MHQZL46L.js";import"./chunk-AY7A25L7.js";import"./chunk-QRTFVEGT.js";import"./chunk-CZJZWVAS.js";import"./chunk-UQT6AZCE.js";export{checkNotes,composeNotes,givenPreviousTag,urlPath};

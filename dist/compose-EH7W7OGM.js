const require=process.getBuiltinModule;
import{checkNotes,composeNotes,givenPreviousTag,urlPath}from"./chunk-3T7Q7TG7.js";import"./chunk-2I7S7WD7.js";import"./chunk-SK5ZGW22.js";import"./chunk-QXLHU7NV.js";import"./chunk-CQOEN7HE.js";import"./chunk-LWYSUJCB.js";import"./chunk-UQT6AZCE.js";export{checkNotes,composeNotes,givenPreviousTag,urlPath};

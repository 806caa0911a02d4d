const require=process.getBuiltinModule;
import{checkNotes,composeNotes,givenPreviousTag,urlPath}from"./chunk-F64U2YIK.js";import"./chunk-XSKR6JTI.js";import"./chunk-FZDFHBX7.js";import"./chunk-J6OMA3VQ.js";import"./chunk-MLIQBXMQ.js";import"./chunk-IVIGPR72.js";import"./chunk-UQT6AZCE.js";export{checkNotes,composeNotes,givenPreviousTag,urlPath};

const require=process.getBuiltinModule;
import{selectArtifact,writeArtifact}from"./chunk-EIXMGUCZ.js";import"./chunk-HICHSEE3.js";import"./chunk-UQT6AZCE.js";export{selectArtifact,writeArtifact};

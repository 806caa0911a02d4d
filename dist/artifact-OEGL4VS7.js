const require=process.getBuiltinModule;
import{selectArtifact,writeArtifact}from"./chunk-H2TEXHXO.js";import"./chunk-CW3FPOKT.js";import"./chunk-UQT6AZCE.js";export{selectArtifact,writeArtifact};

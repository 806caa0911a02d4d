const require=process.getBuiltinModule;
import{selectArtifact,writeArtifact}from"./chunk-2R63SOO5.js";import"./chunk-CZJZWVAS.js";import"./chunk-UQT6AZCE.js";export{selectArtifact,writeArtifact};

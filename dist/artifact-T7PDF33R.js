const require=process.getBuiltinModule;
import{selectArtifact,writeArtifact}from"./chunk-XXESIXXZ.js";import"./chunk-DDGBOY45.js";import"./chunk-UQT6AZCE.js";export{selectArtifact,writeArtifact};

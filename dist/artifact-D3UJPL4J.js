const require=process.getBuiltinModule;
import{selectArtifact,writeArtifact}from"./chunk-KXJ5K347.js";import"./chunk-UFR7XRSE.js";import"./chunk-UQT6AZCE.js";export{selectArtifact,writeArtifact};

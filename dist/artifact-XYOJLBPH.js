const require=process.getBuiltinModule;
import{selectArtifact,writeArtifact}from"./chunk-K2KIFYM5.js";import"./chunk-IVIGPR72.js";import"./chunk-UQT6AZCE.js";export{selectArtifact,writeArtifact};

const require=process.getBuiltinModule;
import{selectArtifact,writeArtifact}from"./chunk-2BK3E3RU.js";import"./chunk-XRCFOJNR.js";import"./chunk-UQT6AZCE.js";export{selectArtifact,writeArtifact};

const require=process.getBuiltinModule;
import{selectArtifact,writeArtifact}from"./chunk-JJ4UZ6MK.js";import"./chunk-LWYSUJCB.js";import"./chunk-UQT6AZCE.js";export{selectArtifact,writeArtifact};

const require=process.getBuiltinModule;
import{pack,runPackPlan,writePack}from"./chunk-UM6MN7ID.js";import"./chunk-CW3FPOKT.js";import"./chunk-UQT6AZCE.js";export{pack,runPackPlan,writePack};

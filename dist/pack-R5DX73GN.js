const require=process.getBuiltinModule;
import{pack,runPackPlan,writePack}from"./chunk-43NSN54X.js";import"./chunk-XRCFOJNR.js";import"./chunk-UQT6AZCE.js";export{pack,runPackPlan,writePack};

const require=process.getBuiltinModule;
import{pack,runPackPlan,writePack}from"./chunk-UI7B4DKE.js";import"./chunk-UFR7XRSE.js";import"./chunk-UQT6AZCE.js";export{pack,runPackPlan,writePack};

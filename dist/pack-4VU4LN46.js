const require=process.getBuiltinModule;
import{pack,runPackPlan,writePack}from"./chunk-7K4MT5LU.js";import"./chunk-CZJZWVAS.js";import"./chunk-UQT6AZCE.js";export{pack,runPackPlan,writePack};

const require=process.getBuiltinModule;
import{DEFAULT_MANIFEST_NAME}from"./chunk-CZJZWVAS.js";function manifestNameOf({files}){return files.find(({role})=>role==="manifest")?.name??DEFAULT_MANIFEST_NAME}export{manifestNameOf};

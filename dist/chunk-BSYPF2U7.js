const require=process.getBuiltinModule;
import{sha256}from"./chunk-CZJZWVAS.js";var MARK=/<!-- waybill:v1 build (\w+) (\w+) -->\n?/,tagLabel=tag=>sha256(tag).slice(0,8);function markedBuild({body,tag_name}){let[,build,label]=MARK.exec(body??"")??[];return label===tagLabel(tag_name)?build:void 0}function isOwnDraft(release){return release.draft&&markedBuild(release)!==void 0}function withMark(body,{build,tag}){return`<!-- waybill:v1 build ${build} ${tagLabel(tag)} -->
${body}`}function plainBody(body){return(body??"").replace(/\r\n?/g,`
`).replace(MARK,"").trimEnd()}export{markedBuild,isOwnDraft,withMark,plainBody};

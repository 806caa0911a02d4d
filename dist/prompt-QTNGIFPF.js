const require=process.getBuiltinModule;
import"./chunk-CZJZWVAS.js";import"./chunk-UQT6AZCE.js";import{createInterface}from"node:readline";import{Writable}from"node:stream";function askSecret(question){let unseen=new Writable({write:(_chunk,_encoding,done)=>done()}),reader=createInterface({input:process.stdin,output:unseen,terminal:!0,historySize:0});return process.stderr.write(`${question}: `),new Promise(resolve=>{let answer="";reader.on("line",line=>{answer=line,reader.close()}),reader.on("SIGINT",()=>{reader.close(),process.kill(process.pid,"SIGINT")}),reader.on(
"close",()=>{process.stderr.write(`
`),resolve(answer)})})}export{askSecret};

// Prints, as JSON, what web-ifc finds in an IFC file: the Status, colours and extent of each element that has one.
const fs = require("node:fs");
const WebIFC = require("web-ifc");

async function main(path) {
  const api = new WebIFC.IfcAPI();
  await api.Init();
  const model = api.OpenModel(fs.readFileSync(path));
  const line = (reference) => api.GetLine(model, reference.value);
  const elements = [];
  const links = api.GetLineIDsWithType(model, WebIFC.IFCRELDEFINESBYPROPERTIES);
  for (let i = 0; i < links.size(); i++) {
    const link = api.GetLine(model, links.get(i));
    const set = line(link.RelatingPropertyDefinition);
    if (set.Name?.value !== "IfcMason_Check") continue;
    const values = Object.fromEntries(set.HasProperties.map(line).map((p) => [p.Name.value, p.NominalValue.value]));
    for (const element of link.RelatedObjects.map(line)) {
      elements.push({ id: element.GlobalId.value, values, ...shape(api, model, element.expressID) });
    }
  }
  console.log(JSON.stringify({ schema: api.GetModelSchema(model), elements }));
}

function shape(api, model, id) {
  const pieces = api.GetFlatMesh(model, id).geometries;
  const colours = [];
  const points = [];
  for (let i = 0; i < pieces.size(); i++) {
    const { color, geometryExpressID, flatTransformation: m } = pieces.get(i);
    const mesh = api.GetGeometry(model, geometryExpressID);
    const v = api.GetVertexArray(mesh.GetVertexData(), mesh.GetVertexDataSize());
    colours.push([color.x, color.y, color.z].map((share) => Math.round(255 * share)));
    for (let k = 0; k < v.length; k += 6) {
      const [x, y, z] = [0, 1, 2].map((r) => m[r] * v[k] + m[4 + r] * v[k + 1] + m[8 + r] * v[k + 2] + m[12 + r]);
      points.push([x, -z, y]); // web-ifc has y upwards
    }
  }
  const extreme = (pick) => [0, 1, 2].map((axis) => pick(...points.map((point) => point[axis])));
  return { colours, low: extreme(Math.min), high: extreme(Math.max) };
}

main(process.argv[2]);

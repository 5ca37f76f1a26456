// Runs the stand-in until it is interrupted, for trying by hand.
import { generated, startServices, texas, virginia } from "./index.js";

const [name, ...words] = process.argv.slice(2);
const make = new Map(Object.entries({ generated, texas, virginia })).get(name);
const port = /^\d+$/.test(words[0] ?? "") ? Number(words.shift()) : 0;

try {
  if (!make || words.some((word) => !word.includes("="))) {
    throw new Error("Usage: node serve.js generated|texas|virginia [PORT] [service=way ...]");
  }
  const services = await startServices(make(), { port });
  for (const word of words) services.fail(...word.split("="));
  console.log(services.url);
} catch (error) {
  console.error(error.message);
  process.exit(2);
}

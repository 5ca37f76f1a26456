//! Readies a compiled program for the browser: `link-wasm FORM PROGRAM.wasm FOLDER`.
//!
//! | `FORM` | Gives |
//! |---|---|
//! | `script` | `PROGRAM_bg.wasm`, and `PROGRAM.js` for a script tag or a worker |
//! | `parts` | The same, with its functions' names, and less the code that goes into `more.wasm` |
//! | `module` | `PROGRAM_bg.wasm`, and `PROGRAM.js` as an ES module |
//!
//! It calls the libraries behind wasm-bindgen's and wasm-split's commands, which build in a
//! fraction of the time that those commands take.

use std::{error::Error, fs, path::Path};
use wasm_bindgen_cli_support::Bindgen;

type Failure = Box<dyn Error>;

/// What a script asks for the loader of `more.wasm`, and what `www/app/boot.js` has in its place.
const LOADER: &str = "./loader.js";
const OUR_LOADER: &str = "{ __wasm_split_load_more: (...reply) => mergersHost.loadMore(...reply) }";

fn main() -> Result<(), Failure> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [form, program, folder] = &arguments[..] else {
        return Err("usage: link-wasm script|parts|module PROGRAM.wasm FOLDER".into());
    };
    let program = Path::new(program);
    let folder = Path::new(folder);
    let name = program.file_stem().and_then(|stem| stem.to_str());
    let name = name.ok_or("the program has no name")?;

    let mut wasm = fs::read(program)?;
    let mut bindgen = Bindgen::new();
    match form.as_str() {
        "module" => bindgen.web(true)?,
        "script" => bindgen.no_modules(true)?,
        "parts" => {
            wasm = split(&wasm, &program.with_extension("parts"), folder)?;
            bindgen.no_modules(true)?.keep_lld_exports(true)
        }
        _ => return Err(format!("there is no form {form}").into()),
    };
    bindgen
        .input_bytes(name, wasm)
        .typescript(false)
        .remove_name_section(form != "parts")
        .remove_producers_section(true)
        .generate(folder)?;

    if form == "parts" {
        use_our_loader(&folder.join(name).with_extension("js"))?;
    }
    Ok(())
}

/// Writes `more.wasm` to the folder, and gives the rest.
fn split(wasm: &[u8], scratch: &Path, folder: &Path) -> Result<Vec<u8>, Failure> {
    let main = scratch.join("main.wasm");
    let mut options = wasm_split_cli_support::Options::new(wasm);
    options.output_dir = scratch;
    options.main_out_path = &main;
    options.link_name = LOADER;
    let parts = wasm_split_cli_support::transform(options)?.split_modules;
    let [more] = &parts[..] else {
        return Err(format!("one later part was expected, and not {parts:?}").into());
    };

    // Written anew, it loses its names, and the padding that linking needed.
    let mut config = walrus::ModuleConfig::new();
    config
        .generate_name_section(false)
        .generate_producers_section(false);
    fs::create_dir_all(folder)?;
    let mut more = config.parse_file(more)?;
    more.emit_wasm_file(folder.join("more.wasm"))?;
    Ok(fs::read(main)?)
}

/// The splitter's own loader is an ES module, which neither a worker's script nor the single-file
/// page can import.
fn use_our_loader(script: &Path) -> Result<(), Failure> {
    let text = fs::read_to_string(script)?;
    let import = format!("require(\"{LOADER}\")");
    if !text.contains(&import) {
        return Err(format!("{} does not ask for {LOADER}", script.display()).into());
    }
    Ok(fs::write(script, text.replace(&import, OUR_LOADER))?)
}

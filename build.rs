//! Turns the feature `wasm` on for WebAssembly, where release 1 had its bindings without being asked.
//! A manifest can give a target its dependencies, but not its features.

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    if std::env::var("CARGO_CFG_TARGET_ARCH").is_ok_and(|arch| arch == "wasm32") {
        println!(r#"cargo::rustc-cfg=feature="wasm""#);
    }
}

#![no_main]

use fixedgl::model::Model;

// What follows the first "newmtl" is also the model's material library.
libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let folder = std::env::temp_dir().join(format!("fixedgl-fuzz-{}", std::process::id()));
    if std::fs::create_dir(&folder).is_ok() {
        std::fs::write(folder.join("bricks.png"), include_bytes!("../../examples/assets/bricks.png")).unwrap();
    }
    let library = bytes.windows(6).position(|word| word == b"newmtl").unwrap_or(bytes.len());
    std::fs::write(folder.join("house.mtl"), &bytes[library..]).unwrap();
    if let Ok(model) = Model::from_bytes(&bytes[..library], folder.join("model")) {
        let mut context = fixedgl::Context::new(8, 8).unwrap();
        model.upload(&mut context).unwrap().draw(&mut context).unwrap();
        context.finish().unwrap();
    }
});

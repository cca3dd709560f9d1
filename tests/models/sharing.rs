//! X3D nodes that are used many times. Reading one again for each use would keep these tests running for hours.

use super::folder;
use fixedgl::Context;
use fixedgl::image::GrayImage;
use fixedgl::model::Model;
use std::sync::Arc;

#[test]
fn shapes_share_one_large_image() {
    let folder = folder("sharing");
    GrayImage::from_pixel(2048, 2048, [128].into()).save(folder.join("grey.png")).unwrap();
    let shape = |texture: &str| format!("<Shape><Appearance>{texture}</Appearance><Rectangle2D/></Shape>");
    let others = shape("<ImageTexture USE='T'/>") + &shape("<ImageTexture url='GREY.png'/>");
    let text = format!("<X3D>{}{}</X3D>", shape("<ImageTexture DEF='T' url='grey.png'/>"), others.repeat(20_000));
    let model = Model::from_bytes(text.as_bytes(), folder.join("a.x3d")).unwrap();
    let images: Vec<_> = model.parts.iter().map(|part| &part.material.texture.as_ref().unwrap().texels).collect();
    assert!(images.len() == 40_001 && images.iter().all(|image| Arc::ptr_eq(image, images[0])));
    model.upload(&mut Context::new(1, 1).unwrap()).unwrap();
}

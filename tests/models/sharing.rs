//! X3D nodes that are used many times. Reading one again for each use would keep these tests running for hours.

use super::{assert_refused, folder, measure, scene};
use fixedgl::Context;
use fixedgl::glam::{Vec3, Vec4};
use fixedgl::image::GrayImage;
use fixedgl::model::{LightSource, Model};
use std::sync::Arc;

/// A warning counts how often its cause was met, so it tells how often a node was read.
#[test]
fn a_node_is_read_once_however_often_it_is_used() {
    let first = "<Group DEF='Group'><A/><Shape DEF='Shape'><B/><Appearance DEF='Appearance'><C/>
        <Material DEF='Material'><D/></Material><ImageTexture DEF='Image' url='bricks.png'><E/></ImageTexture>
        </Appearance><TriangleSet DEF='Set'><F/><Coordinate point='0 0 0 1 0 0 0 1 0'/></TriangleSet></Shape></Group>";
    let uses = "<Group USE='Group'/><Shape USE='Shape'/>
        <Shape><Appearance USE='Appearance'/><TriangleSet USE='Set'/></Shape>
        <Shape><Appearance><Material USE='Material'/><ImageTexture USE='Image'/></Appearance><Box/></Shape>";
    let model = scene(&[first, uses].concat()).unwrap();
    assert!(model.parts.len() == 5 && model.parts[..4].iter().all(|part| *part == model.parts[0]));
    assert_eq!(model.warnings.len(), 6);
    assert!(model.warnings.iter().all(|warning| warning.ends_with("is not supported")), "{:?}", model.warnings);
    assert!(scene("<A/><A/><Shape><Box/></Shape>").unwrap().warnings[0].ends_with("(2 times)"));
}

#[test]
fn shapes_share_one_large_coordinate_node() {
    let points = format!("0 0 0 1 0 0 0 1 0 {}", "0.123456789 0.123456789 0.123456789 ".repeat(200_000));
    let shape = |node: &str| format!("<Shape><IndexedFaceSet coordIndex='0 1 2'>{node}</IndexedFaceSet></Shape>");
    let first = shape(&format!("<Coordinate DEF='C' point='{points}'/>"));
    let model = scene(&(first + &shape("<Coordinate USE='C'/>").repeat(19_999))).unwrap();
    assert_eq!(measure(&model).0, Vec3::Z * 10_000.0);
}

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

#[test]
fn every_kind_of_node_may_be_long_and_shared() {
    let gap = " ".repeat(1_000_000);
    let long = format!(
        "<Transform DEF='T' translation='0 0{gap}1'><Shape DEF='S'><Appearance DEF='A'>
        <Material DEF='M' emissiveColor='1 0{gap}0'/></Appearance><Polypoint2D DEF='G' point='0{gap}0'/></Shape></Transform>
        <PointLight DEF='L' on='false' location='0 0{gap}0'/><Viewpoint DEF='V' position='0 0{gap}0'/>"
    );
    let uses = "<Transform USE='T'/><Shape USE='S'/><PointLight USE='L'/><Viewpoint USE='V'/>
        <Shape><Appearance USE='A'/><Polypoint2D USE='G'/></Shape>
        <Shape><Appearance><Material USE='M'/></Appearance><Polypoint2D USE='G'/></Shape>";
    let model = scene(&(long + &uses.repeat(10_000))).unwrap();
    assert!(model.parts.len() == 40_001 && model.parts.iter().all(|part| part.material.diffuse == Vec3::X));
    assert_eq!(model.parts.iter().map(|part| part.points[0].position.z).sum::<f32>(), 10_001.0);
}

#[test]
fn shared_geometry_takes_each_shapes_own_place_and_opacity() {
    let model = scene(
        "<Transform scale='-2 1 1'><Shape><Appearance><Material transparency='0.75'/></Appearance><TriangleSet DEF='G'>
        <Coordinate point='0 0 0 1 0 0 0 1 0'/><Color color='1 0 0 1 0 0 1 0 0'/></TriangleSet></Shape></Transform>
        <Shape><TriangleSet USE='G'/></Shape>",
    )
    .unwrap();
    let corners = model.parts.iter().map(|part| part.mesh.triangles[0][1]).map(|at| (at.position.x, at.color.unwrap()));
    assert_eq!(corners.collect::<Vec<_>>(), [(-2.0, Vec4::new(1.0, 0.0, 0.0, 0.25)), (1.0, Vec4::X + Vec4::W)]);
}

#[test]
fn a_shared_light_shines_from_each_place_on_its_own_group() {
    let model = scene(
        "<Group DEF='G'><PointLight global='false' location='1 0 0'/><Shape><Box/></Shape></Group>
        <Transform scale='2 2 2'><Group USE='G'/></Transform>",
    )
    .unwrap();
    let lights: Vec<_> = model.lights.into_iter().map(|light| (light.source, light.radius, light.parts)).collect();
    let at = |x: f32| LightSource::Point { position: Vec3::X * x };
    assert_eq!(lights, [(at(1.0), 100.0, 0..1), (at(2.0), 200.0, 1..2)]);
}

#[test]
fn a_quarter_of_a_million_shapes_load() {
    let one = "<Transform><Shape><Appearance><Material/></Appearance><Polypoint2D point='1 2'/></Shape></Transform>";
    assert_eq!(scene(&one.repeat(250_000)).unwrap().parts.len(), 250_000);
}

#[test]
fn nesting_is_limited_through_use_too() {
    let chain: String = (1..200).map(|at| format!("<Group DEF='{at}'><Group USE='{}'/></Group>", at - 1)).collect();
    assert_refused(scene(&format!("<Group DEF='0'/>{chain}")), "nested more than 128 deep");
    assert_refused(scene(&format!("<Switch><Group DEF='0'/>{chain}</Switch><Group USE='199'/>")), "more than 128 deep");
}

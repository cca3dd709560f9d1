//! Lights and materials.

use super::*;

fn set_light<T: Number>(context: &mut Context, light: GLenum, pname: GLenum, params: Params<'_, T>) -> Result {
    use LightParameter::*;
    let parameter = match pname {
        GL_AMBIENT => Ambient(params.color()?),
        GL_DIFFUSE => Diffuse(params.color()?),
        GL_SPECULAR => Specular(params.color()?),
        GL_POSITION => Position(params.vec4()?),
        GL_SPOT_DIRECTION => SpotDirection(params.vec3()?),
        GL_SPOT_EXPONENT => SpotExponent(params.float()?),
        GL_SPOT_CUTOFF => SpotCutoff(params.float()?),
        GL_CONSTANT_ATTENUATION => ConstantAttenuation(params.float()?),
        GL_LINEAR_ATTENUATION => LinearAttenuation(params.float()?),
        GL_QUADRATIC_ATTENUATION => QuadraticAttenuation(params.float()?),
        _ => return Err(unknown("pname", pname)),
    };
    context.light(numbered(light, GL_LIGHT0), parameter)
}

fn set_material<T: Number>(context: &mut Context, face: GLenum, pname: GLenum, params: Params<'_, T>) -> Result {
    let (face, params) = (choice("face", face)?, params.padded());
    let parameter = match pname {
        GL_SHININESS => MaterialParameter::Shininess(params.float()?),
        GL_COLOR_INDEXES => MaterialParameter::ColorIndexes(params.vec3()?),
        _ => MaterialParameter::Color(choice("pname", pname)?, params.color()?),
    };
    context.material(face, parameter)
}

fn set_light_model<T: Number>(context: &mut Context, pname: GLenum, params: Params<'_, T>) -> Result {
    context.light_model(match pname {
        GL_LIGHT_MODEL_AMBIENT => LightModelParameter::Ambient(params.color()?),
        GL_LIGHT_MODEL_LOCAL_VIEWER => LightModelParameter::LocalViewer(params.flag()?),
        GL_LIGHT_MODEL_TWO_SIDE => LightModelParameter::TwoSide(params.flag()?),
        GL_LIGHT_MODEL_COLOR_CONTROL => LightModelParameter::ColorControl(params.choice()?),
        _ => return Err(unknown("pname", pname)),
    })
}

setters! {
    Listed set_light(light, pname): glLightf glLighti glLightfv glLightiv;
    Anywhere set_material(face, pname): glMaterialf glMateriali glMaterialfv glMaterialiv;
    Listed set_light_model(pname): glLightModelf glLightModeli glLightModelfv glLightModeliv;
}

entry_points! { Listed context =>
    fn glShadeModel(mode: GLenum) { context.shade_model(choice("mode", mode)?) }
    fn glColorMaterial(face: GLenum, mode: GLenum) {
        context.color_material(choice("face", face)?, choice("mode", mode)?)
    }
}

fn get_light(context: &Context, light: GLenum, pname: GLenum) -> Result<Value> {
    look_up(context.state().lights.get(numbered(light, GL_LIGHT0)).ok_or_else(|| unknown("light", light))?, pname)
}

fn get_material(context: &Context, face: GLenum, pname: GLenum) -> Result<Value> {
    look_up(context.state().materials().get(numbered(face, GL_FRONT)).ok_or_else(|| unknown("face", face))?, pname)
}

getters! {
    get_light(light: GLenum, pname: GLenum): glGetLightfv GLfloat, glGetLightiv GLint;
    get_material(face: GLenum, pname: GLenum): glGetMaterialfv GLfloat, glGetMaterialiv GLint;
}

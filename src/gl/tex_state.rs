//! Texture objects, their parameters, the texture environment and coordinate generation.

use super::*;
use crate::context::NameKind;

fn set_parameter<T: Number>(context: &mut Context, target: GLenum, pname: GLenum, params: Params<'_, T>) -> Result {
    context.tex_parameter(choice("target", target)?, tex_parameter(pname, params)?)
}

fn set_sampler<T: Number>(context: &mut Context, sampler: GLuint, pname: GLenum, params: Params<'_, T>) -> Result {
    context.sampler_parameter(sampler, tex_parameter(pname, params)?)
}

fn tex_parameter<T: Number>(pname: GLenum, params: Params<'_, T>) -> Result<TexParameter> {
    use TexParameter::*;
    Ok(match pname {
        GL_TEXTURE_MIN_FILTER => MinFilter(params.choice()?),
        GL_TEXTURE_MAG_FILTER => MagFilter(params.choice()?),
        GL_TEXTURE_WRAP_S => WrapS(params.choice()?),
        GL_TEXTURE_WRAP_T => WrapT(params.choice()?),
        GL_TEXTURE_WRAP_R => WrapR(params.choice()?),
        GL_TEXTURE_BORDER_COLOR => BorderColor(params.color()?),
        GL_TEXTURE_PRIORITY => Priority(params.float()?),
        GL_TEXTURE_MIN_LOD => MinLod(params.float()?),
        GL_TEXTURE_MAX_LOD => MaxLod(params.float()?),
        GL_TEXTURE_BASE_LEVEL => BaseLevel(params.unsigned()?),
        GL_TEXTURE_MAX_LEVEL => MaxLevel(params.unsigned()?),
        GL_TEXTURE_LOD_BIAS => LodBias(params.float()?),
        GL_TEXTURE_MAX_ANISOTROPY_EXT => MaxAnisotropy(params.float()?),
        GL_DEPTH_TEXTURE_MODE => DepthMode(params.choice()?),
        GL_TEXTURE_COMPARE_MODE => CompareMode(params.choice()?),
        GL_TEXTURE_COMPARE_FUNC => CompareFunc(params.choice()?),
        GL_TEXTURE_SRGB_DECODE_EXT => SrgbDecode(params.choice()?),
        GL_GENERATE_MIPMAP => GenerateMipmap(params.flag()?),
        GL_TEXTURE_SWIZZLE_R..=GL_TEXTURE_SWIZZLE_A => Swizzle(numbered(pname, GL_TEXTURE_SWIZZLE_R), params.choice()?),
        GL_TEXTURE_SWIZZLE_RGBA => {
            let [r, g, b, a] = params.vec4()?.to_array().map(|code| choice("params", code as GLenum));
            SwizzleAll([r?, g?, b?, a?])
        }
        _ => return Err(unknown("pname", pname)),
    })
}

fn get_parameter(context: &Context, target: GLenum, pname: GLenum) -> Result<Value> {
    let parameters = context.tex_parameters(choice("target", target)?);
    match pname {
        GL_TEXTURE_IMMUTABLE_FORMAT => Ok(context.is_texture_immutable(choice("target", target)?).into()),
        GL_TEXTURE_RESIDENT => Ok(true.into()),
        GL_TEXTURE_SWIZZLE_R..=GL_TEXTURE_SWIZZLE_A => {
            Ok(parameters.swizzle[numbered(pname, GL_TEXTURE_SWIZZLE_R)].into())
        }
        _ => look_up(&parameters, pname),
    }
}

fn get_sampler(context: &Context, sampler: GLuint, pname: GLenum) -> Result<Value> {
    let of_images = [
        GL_TEXTURE_PRIORITY,
        GL_TEXTURE_BASE_LEVEL,
        GL_TEXTURE_MAX_LEVEL,
        GL_DEPTH_TEXTURE_MODE,
        GL_GENERATE_MIPMAP,
        GL_TEXTURE_SWIZZLE_RGBA,
    ];
    let parameters = context.sampler_parameters(sampler)?;
    if of_images.contains(&pname) { Err(unknown("pname", pname)) } else { look_up(&parameters, pname) }
}

/// What the name of a combiner's setting refers to.
enum Setting {
    Func,
    Scale,
    Source(usize),
    Operand(usize),
}

fn combiner_setting(pname: GLenum) -> Result<(CombinePart, Setting)> {
    use CombinePart::*;
    Ok(match pname {
        GL_COMBINE_RGB => (Rgb, Setting::Func),
        GL_COMBINE_ALPHA => (Alpha, Setting::Func),
        GL_RGB_SCALE => (Rgb, Setting::Scale),
        GL_ALPHA_SCALE => (Alpha, Setting::Scale),
        GL_SRC0_RGB..=GL_SOURCE3_RGB_NV => (Rgb, Setting::Source(numbered(pname, GL_SRC0_RGB))),
        GL_SRC0_ALPHA..=GL_SOURCE3_ALPHA_NV => (Alpha, Setting::Source(numbered(pname, GL_SRC0_ALPHA))),
        GL_OPERAND0_RGB..=GL_OPERAND3_RGB_NV => (Rgb, Setting::Operand(numbered(pname, GL_OPERAND0_RGB))),
        GL_OPERAND0_ALPHA..=GL_OPERAND3_ALPHA_NV => (Alpha, Setting::Operand(numbered(pname, GL_OPERAND0_ALPHA))),
        _ => return Err(unknown("pname", pname)),
    })
}

fn set_env<T: Number>(context: &mut Context, target: GLenum, pname: GLenum, params: Params<'_, T>) -> Result {
    context.tex_env(match (target, pname) {
        (GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE) => EnvParameter::Mode(params.choice()?),
        (GL_TEXTURE_ENV, GL_TEXTURE_ENV_COLOR) => EnvParameter::Color(params.color()?),
        (GL_TEXTURE_ENV, _) => match combiner_setting(pname)? {
            (part, Setting::Func) => EnvParameter::Combine(part, params.choice()?),
            (part, Setting::Scale) => EnvParameter::Scale(part, params.float()?),
            (part, Setting::Source(index)) => EnvParameter::Source(part, index, params.choice()?),
            (part, Setting::Operand(index)) => EnvParameter::Operand(part, index, params.choice()?),
        },
        (GL_TEXTURE_FILTER_CONTROL, GL_TEXTURE_LOD_BIAS) => EnvParameter::LodBias(params.float()?),
        (GL_POINT_SPRITE_ARB, GL_COORD_REPLACE_ARB) => {
            ensure!(matches!(params.int()?, 0 | 1), InvalidValue, "param", "it must be GL_TRUE or GL_FALSE");
            EnvParameter::CoordReplace(params.flag()?)
        }
        (GL_TEXTURE_FILTER_CONTROL | GL_POINT_SPRITE_ARB, _) => return Err(unknown("pname", pname)),
        _ => return Err(unknown("target", target)),
    })
}

fn get_env(context: &Context, target: GLenum, pname: GLenum) -> Result<Value> {
    let unit = context.state().unit();
    match (target, pname) {
        (GL_TEXTURE_FILTER_CONTROL, GL_TEXTURE_LOD_BIAS) => Ok(unit.lod_bias.into()),
        (GL_POINT_SPRITE_ARB, GL_COORD_REPLACE_ARB) => Ok(unit.coord_replace.into()),
        (GL_TEXTURE_ENV, _) => look_up(&unit.environment, pname).or_else(|_| {
            let (part, setting) = combiner_setting(pname)?;
            let combiner = if part == CombinePart::Rgb { unit.environment.rgb } else { unit.environment.alpha };
            Ok(match setting {
                Setting::Func => combiner.func.into(),
                Setting::Scale => combiner.scale.into(),
                Setting::Source(index) => combiner.argument(index).0.into(),
                Setting::Operand(index) => combiner.argument(index).1.into(),
            })
        }),
        _ => Err(unknown("target", target)),
    }
}

fn set_gen<T: Number>(context: &mut Context, coord: GLenum, pname: GLenum, params: Params<'_, T>) -> Result {
    let parameter = match pname {
        GL_TEXTURE_GEN_MODE => TexGenParameter::Mode(params.choice()?),
        GL_OBJECT_PLANE => TexGenParameter::ObjectPlane(params.vec4()?),
        GL_EYE_PLANE => TexGenParameter::EyePlane(params.vec4()?),
        _ => return Err(unknown("pname", pname)),
    };
    context.tex_gen(choice("coord", coord)?, parameter)
}

fn get_gen(context: &Context, coord: GLenum, pname: GLenum) -> Result<Value> {
    look_up(&context.state().unit().generation[choice::<Coord>("coord", coord)? as usize], pname)
}

setters! {
    Listed set_parameter(target, pname): glTexParameterf glTexParameteri glTexParameterfv glTexParameteriv;
    Listed set_sampler(sampler, pname): glSamplerParameterf glSamplerParameteri glSamplerParameterfv
        glSamplerParameteriv;
    Listed set_env(target, pname): glTexEnvf glTexEnvi glTexEnvfv glTexEnviv;
    Listed set_gen(coord, pname): glTexGenf glTexGeni glTexGenfv glTexGeniv;
}

getters! {
    get_parameter(target: GLenum, pname: GLenum): glGetTexParameterfv GLfloat, glGetTexParameteriv GLint;
    get_sampler(sampler: GLuint, pname: GLenum): glGetSamplerParameterfv GLfloat, glGetSamplerParameteriv GLint,
        glGetSamplerParameterIiv GLint, glGetSamplerParameterIuiv GLuint;
    get_env(target: GLenum, pname: GLenum): glGetTexEnvfv GLfloat, glGetTexEnviv GLint;
    get_gen(coord: GLenum, pname: GLenum): glGetTexGenfv GLfloat, glGetTexGeniv GLint, glGetTexGendv GLdouble;
}

entry_points! { Listed context =>
    fn glTexGend(coord: GLenum, pname: GLenum, param: GLdouble) { set_gen(context, coord, pname, Params::single(context, param)) }
    fn glTexGendv(coord: GLenum, pname: GLenum, params: impl Input<GLdouble>) {
        set_gen(context, coord, pname, Params::Many(&params))
    }
    fn glSamplerParameterIiv(sampler: GLuint, pname: GLenum, params: impl Input<GLint>) {
        set_sampler(context, sampler, pname, Params::Many(&params))
    }
    fn glSamplerParameterIuiv(sampler: GLuint, pname: GLenum, params: impl Input<GLuint>) {
        set_sampler(context, sampler, pname, Params::Many(&params))
    }
    fn glBindSampler(unit: GLuint, sampler: GLuint) { context.bind_sampler(unit as usize, sampler) }
    fn glActiveTexture(texture: GLenum) { context.active_texture(numbered(texture, GL_TEXTURE0)) }
    fn glBindTexture(target: GLenum, texture: GLuint) { context.bind_texture(choice("target", target)?, texture) }
    fn glPrioritizeTextures(n: GLsizei, textures: impl Input<GLuint>, priorities: impl Input<GLclampf>) {
        let pairs = list("textures", &textures, n)?.iter().zip(list("priorities", &priorities, n)?);
        context.prioritize_textures(crate::memory::collect(pairs.map(|(&name, &priority)| (name, priority)))?)
    }
}

entry_points! { Immediate context =>
    fn glGenSamplers(n: GLsizei, samplers: impl Output<GLuint>) {
        generate(n, &mut samplers, |n| context.gen_samplers(n))
    }
    fn glDeleteSamplers(n: GLsizei, samplers: impl Input<GLuint>) {
        context.delete_samplers(list("samplers", &samplers, n)?)
    }
    fn glIsSampler(sampler: GLuint) -> GLboolean { context.is_sampler(sampler).map(u8::from) }
    fn glGenTextures(n: GLsizei, textures: impl Output<GLuint>) {
        context.note_new_names(NameKind::Texture, "glGenTextures");
        generate(n, &mut textures, |n| context.gen_textures(n))
    }
    fn glDeleteTextures(n: GLsizei, textures: impl Input<GLuint>) {
        context.delete_textures(list("textures", &textures, n)?)
    }
    fn glIsTexture(texture: GLuint) -> GLboolean { context.is_texture(texture).map(u8::from) }
    /// Every texture is resident, so `residences` is left as it is.
    fn glAreTexturesResident(
        n: GLsizei, textures: impl Input<GLuint>, residences: impl Output<GLboolean>,
    ) -> GLboolean {
        places(&mut residences, length("n", n)?)?;
        context.are_textures_resident(list("textures", &textures, n)?).map(u8::from)
    }
}

//! Rasterization, fog, the per-fragment operations and whole-buffer operations.

use super::*;

fn set_fog<T: Number>(context: &mut Context, pname: GLenum, params: Params<'_, T>) -> Result {
    context.fog(match pname {
        GL_FOG_MODE => FogParameter::Mode(params.choice()?),
        GL_FOG_COLOR => FogParameter::Color(params.color()?),
        GL_FOG_DENSITY => FogParameter::Density(params.float()?),
        GL_FOG_START => FogParameter::Start(params.float()?),
        GL_FOG_END => FogParameter::End(params.float()?),
        GL_FOG_INDEX => FogParameter::Index(params.float()?),
        GL_FOG_COORD_SRC => FogParameter::Source(params.choice()?),
        GL_FOG_DISTANCE_MODE_NV => FogParameter::Distance(params.choice()?),
        _ => return Err(unknown("pname", pname)),
    })
}

fn set_point<T: Number>(context: &mut Context, pname: GLenum, params: Params<'_, T>) -> Result {
    context.point_parameter(match pname {
        GL_POINT_SIZE_MIN => PointParameter::SizeMin(params.float()?),
        GL_POINT_SIZE_MAX => PointParameter::SizeMax(params.float()?),
        GL_POINT_FADE_THRESHOLD_SIZE => PointParameter::FadeThreshold(params.float()?),
        GL_POINT_DISTANCE_ATTENUATION => PointParameter::Attenuation(params.vec3()?),
        GL_POINT_SPRITE_COORD_ORIGIN => PointParameter::SpriteOrigin(params.choice()?),
        _ => return Err(unknown("pname", pname)),
    })
}

setters! {
    Listed set_fog(pname): glFogf glFogi glFogfv glFogiv;
    Listed set_point(pname): glPointParameterf glPointParameteri glPointParameterfv glPointParameteriv;
}

fn factors(source: GLenum, destination: GLenum) -> Result<[BlendFactor; 2]> {
    Ok([choice("sfactor", source)?, choice("dfactor", destination)?])
}

entry_points! { Listed context =>
    fn glHint(target: GLenum, mode: GLenum) { context.hint(choice("target", target)?, choice("mode", mode)?) }
    fn glPushAttrib(mask: GLbitfield) { context.push_attrib(Attribs(mask)) }
    fn glPopAttrib() { context.pop_attrib() }

    fn glPointSize(size: GLfloat) { context.point_size(size) }
    fn glLineWidth(width: GLfloat) { context.line_width(width) }
    fn glLineStipple(factor: GLint, pattern: GLushort) { context.line_stipple(factor.max(1) as u32, pattern) }
    fn glProvokingVertex(mode: GLenum) { context.provoking_vertex(choice("mode", mode)?) }
    fn glCullFace(mode: GLenum) { context.cull_face(choice("mode", mode)?) }
    fn glFrontFace(mode: GLenum) { context.front_face(choice("mode", mode)?) }
    fn glPolygonMode(face: GLenum, mode: GLenum) { context.polygon_mode(choice("face", face)?, choice("mode", mode)?) }
    fn glPolygonOffset(factor: GLfloat, units: GLfloat) { context.polygon_offset(factor, units) }
    /// The bias is a depth, where [`glPolygonOffset`] counts steps of the depth buffer.
    fn glPolygonOffsetEXT(factor: GLfloat, bias: GLfloat) { context.polygon_offset_by_bias(factor, bias) }
    fn glPolygonStipple(mask: impl Data) { context.polygon_stipple(&mask) }
    fn glSampleCoverage(value: GLclampf, invert: GLboolean) { context.sample_coverage(value, invert != 0) }

    fn glScissor(x: GLint, y: GLint, width: GLsizei, height: GLsizei) { context.scissor(rect(x, y, width, height)?) }
    fn glAlphaFunc(func: GLenum, reference: GLclampf) { context.alpha_func(choice("func", func)?, reference) }
    fn glStencilFunc(func: GLenum, reference: GLint, mask: GLuint) {
        context.stencil_func(choice("func", func)?, reference, mask)
    }
    fn glStencilOp(fail: GLenum, zfail: GLenum, zpass: GLenum) {
        context.stencil_op(choice("fail", fail)?, choice("zfail", zfail)?, choice("zpass", zpass)?)
    }
    fn glStencilFuncSeparate(face: GLenum, func: GLenum, reference: GLint, mask: GLuint) {
        context.stencil_func_separate(choice("face", face)?, choice("func", func)?, reference, mask)
    }
    fn glStencilFuncSeparateATI(frontfunc: GLenum, backfunc: GLenum, reference: GLint, mask: GLuint) {
        let (front, back) = (choice("frontfunc", frontfunc)?, choice("backfunc", backfunc)?);
        context.stencil_func_separate(Face::Front, front, reference, mask)?;
        context.stencil_func_separate(Face::Back, back, reference, mask)
    }
    fn glStencilOpSeparate(face: GLenum, fail: GLenum, zfail: GLenum, zpass: GLenum) {
        let (fail, zfail, zpass) = (choice("fail", fail)?, choice("zfail", zfail)?, choice("zpass", zpass)?);
        context.stencil_op_separate(choice("face", face)?, fail, zfail, zpass)
    }
    fn glStencilMaskSeparate(face: GLenum, mask: GLuint) { context.stencil_mask_separate(choice("face", face)?, mask) }
    fn glActiveStencilFaceEXT(face: GLenum) { context.active_stencil_face(choice("face", face)?) }
    fn glDepthFunc(func: GLenum) { context.depth_func(choice("func", func)?) }
    fn glBlendFunc(sfactor: GLenum, dfactor: GLenum) {
        factors(sfactor, dfactor).and_then(|[source, destination]| context.blend_func(source, destination))
    }
    fn glBlendFuncSeparate(src_rgb: GLenum, dst_rgb: GLenum, src_alpha: GLenum, dst_alpha: GLenum) {
        context.blend_func_separate(factors(src_rgb, dst_rgb)?, factors(src_alpha, dst_alpha)?)
    }
    fn glBlendEquation(mode: GLenum) { context.blend_equation(choice("mode", mode)?) }
    fn glBlendEquationSeparateEXT(rgb: GLenum, alpha: GLenum) {
        context.blend_equation_separate(choice("modeRGB", rgb)?, choice("modeAlpha", alpha)?)
    }
    fn glBlendColor(red: GLclampf, green: GLclampf, blue: GLclampf, alpha: GLclampf) {
        context.blend_color([red, green, blue, alpha])
    }
    fn glLogicOp(opcode: GLenum) { context.logic_op(choice("opcode", opcode)?) }

    fn glColorMask(red: GLboolean, green: GLboolean, blue: GLboolean, alpha: GLboolean) {
        context.color_mask([red, green, blue, alpha].map(|flag| flag != 0))
    }
    fn glDepthMask(flag: GLboolean) { context.depth_mask(flag != 0) }
    fn glStencilMask(mask: GLuint) { context.stencil_mask(mask) }
    fn glIndexMask(mask: GLuint) { context.index_mask(mask) }
    fn glClear(mask: GLbitfield) { context.clear(buffer_bits(mask)?) }
    fn glClearColor(red: GLclampf, green: GLclampf, blue: GLclampf, alpha: GLclampf) {
        context.clear_color([red, green, blue, alpha])
    }
    fn glClearDepth(depth: GLclampd) { context.clear_depth(depth) }
    fn glClearStencil(s: GLint) { context.clear_stencil(s) }
    fn glClearIndex(c: GLfloat) { context.clear_index(c) }
    fn glClearAccum(red: GLfloat, green: GLfloat, blue: GLfloat, alpha: GLfloat) {
        context.clear_accum([red, green, blue, alpha])
    }
    fn glAccum(op: GLenum, value: GLfloat) { context.accum(choice("op", op)?, value) }
}

entry_points! { Immediate context =>
    fn glFlush() { context.finish() }
    fn glFinish() { context.finish() }
    fn glGetPolygonStipple(mask: impl DataMut) { context.get_polygon_stipple(&mut mask) }
}

#include "render/press_maker.h"

#include "base/report.h"

#include <lcms2.h>

enum { GRID_POINTS = 33 };

typedef struct {
    cmsHTRANSFORM lab_to_rgb;
} maker;

static cmsInt32Number sample_inks(const cmsUInt16Number lab[], cmsUInt16Number inks[], void *data)
{
    const maker *lcms = data;
    cmsDoTransform(lcms->lab_to_rgb, lab, inks, 1);
    for (int i = 0; i < 3; i++)
        inks[i] = UINT16_MAX - inks[i];
    inks[3] = 0;
    return 1;
}

static bool add_table(maker *lcms, cmsHPROFILE press)
{
    cmsPipeline *steps = cmsPipelineAlloc(NULL, 3, 4);
    cmsStage *table = cmsStageAllocCLut16bit(NULL, GRID_POINTS, 3, 4, NULL);
    cmsStageSampleCLut16bit(table, sample_inks, lcms, 0);
    cmsPipelineInsertStage(steps, cmsAT_END, cmsStageAllocToneCurves(NULL, 3, NULL));
    cmsPipelineInsertStage(steps, cmsAT_END, table);
    cmsPipelineInsertStage(steps, cmsAT_END, cmsStageAllocToneCurves(NULL, 4, NULL));
    const bool ok = cmsWriteTag(press, cmsSigBToA0Tag, steps);
    cmsPipelineFree(steps);
    return ok;
}

bool save_press(const char *path, press_kind kind)
{
    maker lcms;
    cmsHPROFILE srgb = cmsCreate_sRGBProfile(), press = cmsCreateLab4Profile(NULL);
    lcms.lab_to_rgb = cmsCreateTransform(press, TYPE_Lab_16, srgb, TYPE_RGB_16,
                                         INTENT_RELATIVE_COLORIMETRIC, cmsFLAGS_NOOPTIMIZE);
    cmsSetColorSpace(press, cmsSigCmykData);
    cmsSetDeviceClass(press, kind == PRESS_SCANNER ? cmsSigInputClass : cmsSigOutputClass);
    cmsWriteTag(press, cmsSigAToB0Tag, NULL); /* removes Lab's own table */
    const bool ok = (kind != PRESS_SOUND || add_table(&lcms, press)) &&
                    cmsSaveProfileToFile(kind == PRESS_RGB ? srgb : press, path);
    cmsDeleteTransform(lcms.lab_to_rgb);
    cmsCloseProfile(press);
    cmsCloseProfile(srgb);
    return ok;
}

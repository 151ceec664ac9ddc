// Calls the library on the active camera frame. Run it in Fiji's Script Editor.
// An ImageJ2 Dataset or any other ImgLib2 image can be passed as it is; if its two channels
// are the real and the imaginary part of a field, pass DhMbir.field(data).

import ij.IJ
import ij.ImagePlus
import ij.process.FloatProcessor
import net.imglib2.img.array.ArrayImgs
import net.imglib2.view.Views
import org.dhmbir.DhMbir
import org.dhmbir.Settings

def imp = IJ.getImage()
def pixels = imp.getProcessor().convertToFloatProcessor().pixels as float[]
def frame = ArrayImgs.floats(pixels, imp.width, imp.height)

def result = DhMbir.reconstruct(frame, Settings.defaults().withSmoothness(1.5d))
IJ.log("D/r0 ${IJ.d2s(result.report().dOverR0(), 1)}, focused: ${result.report().focused()}")

def image = result.reflectance()
def values = Views.flatIterable(image).collect { it.get() } as float[]
def plane = new FloatProcessor(image.dimension(0) as int, image.dimension(1) as int, values)
new ImagePlus("reflectance", plane).show()

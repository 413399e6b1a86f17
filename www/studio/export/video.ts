import {
  BufferTarget,
  getFirstEncodableVideoCodec,
  Mp4OutputFormat,
  Output,
  Quality,
  type VideoCodec,
  VideoSample,
  VideoSampleSource,
  WebMOutputFormat,
} from "mediabunny";
import { COLOR_SPACE } from "./i420";
import type { Report } from "./job";

export type Container = "mp4" | "webm";

/** The codecs of each container, the most widely played first. */
const CODECS: Record<Container, VideoCodec[]> = {
  mp4: ["avc", "hevc", "vp9", "av1"],
  webm: ["vp9", "vp8", "av1"],
};

/** Filaments are the hardest thing to compress: this is about twice what a film gets. */
const BITS_PER_PIXEL = 0.25;
const LEAST_BITS_PER_SECOND = 1e6;
const MOST_BITS_PER_SECOND = 50e6;

export interface VideoOptions {
  container: Container;
  framesPerSecond: number;
}

/** Encodes the frames in `reports`. Their times come from their number, never from a clock. */
export async function encodeVideo(
  reports: AsyncIterable<Report>,
  { container, framesPerSecond }: VideoOptions,
): Promise<Blob> {
  const output = new Output({
    format: container === "mp4" ? new Mp4OutputFormat() : new WebMOutputFormat(),
    target: new BufferTarget(),
  });
  let source: VideoSampleSource | undefined;
  let frames = 0;
  try {
    for await (const { pieces, width, height } of reports) {
      for (const pixels of pieces) {
        if (!source) {
          source = await sourceFor(container, width, height, framesPerSecond);
          output.addVideoTrack(source, { frameRate: framesPerSecond });
          await output.start();
        }
        const sample = new VideoSample(pixels, {
          format: "I420",
          colorSpace: COLOR_SPACE,
          codedWidth: width,
          codedHeight: height,
          timestamp: frames++ / framesPerSecond,
          duration: 1 / framesPerSecond,
        });
        await source.add(sample).finally(() => sample.close());
      }
    }
    await output.finalize();
  } catch (error) {
    await output.cancel();
    throw error;
  }
  return new Blob([output.target.buffer ?? ""], { type: `video/${container}` });
}

async function sourceFor(container: Container, width: number, height: number, rate: number) {
  const wanted = width * height * rate * BITS_PER_PIXEL;
  const bitrate = Math.round(
    Math.min(Math.max(wanted, LEAST_BITS_PER_SECOND), MOST_BITS_PER_SECOND),
  );
  const quality = new Quality({ bitrate });
  const codec = await getFirstEncodableVideoCodec(CODECS[container], { width, height, quality });
  if (!codec) {
    throw new Error(
      `this browser cannot encode ${container.toUpperCase()} at ${width} × ${height}. Try another size or file type, or a GIF`,
    );
  }
  return new VideoSampleSource({ codec, quality });
}

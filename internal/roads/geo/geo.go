// Package geo holds what every source of road travel speaks of: points on the globe, and tables of legs.
package geo

import "math"

// MetresPerDegree is the length of a degree of latitude, on a sphere of the Earth's mean radius.
const MetresPerDegree = 6371008.8 * radian

const radian = math.Pi / 180

// A Point is a latitude and a longitude, in degrees.
type Point struct{ Lat, Lon float64 }

// Metres is the great-circle distance to another point.
func (p Point) Metres(to Point) float64 {
	north, east := math.Sin((to.Lat-p.Lat)*radian/2), math.Sin((to.Lon-p.Lon)*radian/2)
	chord := math.Sqrt(north*north + p.Squeeze()*to.Squeeze()*east*east)
	return 2 * math.Asin(min(chord, 1)) / radian * MetresPerDegree
}

// Squeeze is the length of a degree of longitude at the point, in degrees of latitude.
func (p Point) Squeeze() float64 { return math.Cos(p.Lat * radian) }

// Towards returns the point a share of the way to another that is near.
func (p Point) Towards(to Point, share float64) Point {
	return Point{p.Lat + share*(to.Lat-p.Lat), p.Lon + share*(to.Lon-p.Lon)}
}

// A Box is the area from its south-west corner to its north-east one.
type Box struct{ Min, Max Point }

// Nowhere returns the box that holds no point.
func Nowhere() Box { return Box{Point{90, 180}, Point{-90, -180}} }

// With returns the smallest box that also holds p.
func (b Box) With(p Point) Box {
	return Box{Point{min(b.Min.Lat, p.Lat), min(b.Min.Lon, p.Lon)}, Point{max(b.Max.Lat, p.Lat), max(b.Max.Lon, p.Lon)}}
}

// Meets reports whether two boxes share a point.
func (b Box) Meets(other Box) bool {
	return b.Min.Lat <= other.Max.Lat && other.Min.Lat <= b.Max.Lat && b.Min.Lon <= other.Max.Lon && other.Min.Lon <= b.Max.Lon
}

// Holds reports whether p lies in the box.
func (b Box) Holds(p Point) bool { return b.Meets(Box{p, p}) }
